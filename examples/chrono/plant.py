"""Serves Chrono's deformable soil (SCM) to `grouser --plant`, one world for each connection.

docs/plant.md gives the protocol, and the commands that install and start this.
"""

from __future__ import annotations

import argparse
import json
import socketserver
import time
from typing import Any

from scm_world import ScmWorld, UnsupportedError

VERSION = 1


class Session(socketserver.StreamRequestHandler):
    """One rover on fresh ground, from Grouser's greeting until it hangs up."""

    disable_nagle_algorithm = True
    grid_m = 0.007
    every = 2

    def handle(self) -> None:
        """Answers each line of Grouser's with one line."""
        greeting = self.rfile.readline()
        if not greeting:
            return
        try:
            world = self.build(json.loads(greeting))
        except (UnsupportedError, KeyError, ValueError) as error:
            self.send({"error": str(error)})
            return

        self.send({"grouser_plant": VERSION, "every": self.every})
        started_s = time.process_time()
        for line in self.rfile:
            request = json.loads(line)
            self.send({"step": request["step"], **world.advance(request["speed_rad_s"])})
        print(f"{world.time_s:.1f} s of motion took {time.process_time() - started_s:.0f} s of processor time", flush=True)

    def build(self, hello: dict[str, Any]) -> ScmWorld:
        """Makes the world that the greeting describes."""
        if hello.get("grouser_plant") != VERSION:
            raise UnsupportedError(f"this plant speaks version {VERSION}")
        return ScmWorld(hello, self.grid_m, self.every * hello["step_s"])

    def send(self, message: dict[str, Any]) -> None:
        """Writes one line."""
        self.wfile.write(json.dumps(message).encode() + b"\n")


class Server(socketserver.TCPServer):
    """Serves one connection at a time, and can be started again at once."""

    allow_reuse_address = True


def main() -> None:
    """Serves on the loopback address until Ctrl-C."""
    parser = argparse.ArgumentParser(description="Chrono's deformable soil for grouser --plant.")
    parser.add_argument("--port", type=int, default=5800)
    parser.add_argument("--grid-mm", type=float, default=1000 * Session.grid_m, help="at most a third of the grousers' spacing")
    parser.add_argument("--every", type=int, default=Session.every, choices=range(1, 11), help="milliseconds in a step")
    options = parser.parse_args()
    if not options.grid_mm > 0:
        parser.error("--grid-mm must be above 0")
    Session.grid_m, Session.every = options.grid_mm / 1000, options.every

    with Server(("127.0.0.1", options.port), Session) as server:
        print(f"Give grouser --plant tcp://127.0.0.1:{server.server_address[1]}", flush=True)
        try:
            server.serve_forever()
        except KeyboardInterrupt:
            print()


if __name__ == "__main__":
    main()
