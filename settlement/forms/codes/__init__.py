"""A whole Code in Word, made into a rule book."""
