"""What is said of a finished alignment: which principles a link breaks, what speaks for it, and why a word has none."""
