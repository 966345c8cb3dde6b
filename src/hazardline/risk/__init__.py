"""Risk to people: sites, effects, individual and societal risk, exposure, history and indicators."""
