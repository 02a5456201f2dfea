"""The models and methods that a user can choose. To add one, write its module and list it here."""

from engine.errors import InputError
from engine.models.dcj import Exact, Staged
from engine.models.interface import Model

MODELS: dict[str, Model] = {model.method: model for model in (Exact(), Staged())}
DEFAULT_METHOD = Exact.method


def model_for(method: str) -> Model:
    if method not in MODELS:
        raise InputError(f"there is no method {method!r}; choose {' or '.join(MODELS)}")
    return MODELS[method]
