"""Files of other kinds, read into studies and written from them."""
