"""Loaded into every Python process of the checks: refuses any lookup or connection beyond this machine."""

import sys

LOOPBACK = {None, "127.0.0.1", "::1", "localhost"}


def guard(event, args):
    if event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = args[0]
    elif event in ("socket.connect", "socket.sendto") and isinstance(args[1], tuple):
        host = args[1][0]
    else:
        return
    if host not in LOOPBACK:
        raise PermissionError(f"Tests stay on this machine: refused to reach {host}")


sys.addaudithook(guard)
