"""Text that has words but no parse: plain text, and the glossed text of FLEx and Toolbox."""
