"""What a panel loads only when it is needed."""
