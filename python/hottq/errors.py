"""The root of every error that hottq reports to its user."""


class HottqError(Exception):
    """Bad input or a failed tool; the message is complete without a traceback."""
