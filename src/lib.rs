//! Temperature field and heat losses of buried pipes.
