"""The mechanics of piles and their cap, as numpy on plain numbers."""
