"""Decodes ROS 2 messages with rosbags, and prints each as a line of JSON.

decode.py STORE          reads lines of TYPE HEX, and decodes them by rosbags' own definitions for that release
decode.py STORE FILE     reads an MCAP file through its index, and decodes it by the definitions that the file holds
"""

import dataclasses
import json
import math
import sys
from pathlib import Path

import numpy as np
from rosbags.highlevel import AnyReader
from rosbags.typesys import Stores, get_typestore


def plain(value: object) -> object:
    """Gives a message as lists, dictionaries and numbers. JSON has no NaN, so that becomes null."""
    if dataclasses.is_dataclass(value):
        # The other attributes are the type's name and its constants.
        return {field.name: plain(getattr(value, field.name)) for field in dataclasses.fields(value) if field.name[0].islower()}
    if isinstance(value, np.ndarray):
        return plain(value.tolist())
    if isinstance(value, list):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def main(release: str, file: str | None = None) -> None:
    """Each line also has the type's hash, and from a file its topic and its time."""
    store = get_typestore(Stores(release))
    if file is None:
        for line in sys.stdin:
            kind, digits = line.split()
            message = store.deserialize_cdr(bytes.fromhex(digits), kind)
            print(json.dumps({"hash": store.hash_rihs01(kind), "message": plain(message)}))
        return

    with AnyReader([Path(file)]) as reader:
        hashes = {each.msgtype: reader.typestore.hash_rihs01(each.msgtype) for each in reader.connections}
        for connection, time_ns, data in reader.messages():
            message = reader.deserialize(data, connection.msgtype)
            print(json.dumps({"topic": connection.topic, "time": time_ns, "hash": hashes[connection.msgtype], "message": plain(message)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
