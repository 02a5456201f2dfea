"""The models and methods that a user can choose. To add one, write its module and list it here."""

from engine.errors import InputError
from engine.models.dcj import Exact, Staged
from engine.models.events import NamedEvents
from engine.models.interface import Model

MODELS: dict[str, Model] = {model.method: model for model in (Exact(), Staged(), NamedEvents())}
"""By their methods. The first of each name is that model's usual method."""
DEFAULT_METHOD = Exact.method
FOR_ANIMAL_MITOCHONDRIA = NamedEvents.method


def model_for(method: str) -> Model:
    if method not in MODELS:
        raise InputError(f"there is no method {method!r}; choose {' or '.join(MODELS)}")
    return MODELS[method]


def method_from(model: str | None, method: str | None, otherwise: str = DEFAULT_METHOD) -> str:
    """From the two options, either of which may be left out."""
    if model is None:
        return model_for(method or otherwise).method
    methods = [each.method for each in MODELS.values() if each.name == model]
    if not methods:
        names = dict.fromkeys(each.name for each in MODELS.values())
        raise InputError(f"there is no model {model!r}; choose {' or '.join(names)}")
    # The default method means the model's own, so that a program which names it can change models.
    if method not in (None, DEFAULT_METHOD, *methods):
        raise InputError(f"the model “{model}” has no method “{method}”")
    return next((each for each in (method, otherwise) if each in methods), None) or methods[0]
