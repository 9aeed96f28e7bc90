"""What speaks for a link: dictionary, corpus lexicon, spelling, encoder, and the model that weighs them."""
