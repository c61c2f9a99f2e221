"""`repair`: moving anyone's drawing as little as will make it monotone."""
