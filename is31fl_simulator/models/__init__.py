"""Register-level models, written from the datasheets. They import nothing from the drivers."""

from ._breathing import IS31FL3733, IS31FL3733B, IS31FL3736, IS31FL3737, IS31FL3737B
from ._is31fl3717 import IS31FL3717
from ._is31fl3729 import IS31FL3729
from ._is31fl3730 import IS31FL3730
from ._is31fl3731 import IS31FL3731
from ._model import Clock, Model, ProtocolError
from ._scaling import IS31FL3741, IS31FL3743A, IS31FL3745
from ._unpublished import IS31FL3742A, IS31FL3746A

__all__ = [
    "IS31FL3717",
    "IS31FL3729",
    "IS31FL3730",
    "IS31FL3731",
    "IS31FL3733",
    "IS31FL3733B",
    "IS31FL3736",
    "IS31FL3737",
    "IS31FL3737B",
    "IS31FL3741",
    "IS31FL3742A",
    "IS31FL3743A",
    "IS31FL3745",
    "IS31FL3746A",
    "Clock",
    "Model",
    "ProtocolError",
]
