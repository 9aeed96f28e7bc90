"""What speaks for a link: dictionary, corpus lexicon, spelling and encoder, and the features made of them."""
