"""What a run raises or warns of."""


class QuasipotError(RuntimeError):
    """A run failed. `code` names the kind of failure, such as `out_of_memory` or `no_java`."""

    def __init__(self, message: str, code: str = "unexpected") -> None:
        super().__init__(message)
        self.code = code


class InputError(QuasipotError, ValueError):
    """The model or an option was refused."""


class QuasipotWarning(UserWarning):
    """A reported number may be wrong beyond its stated error. `code` names the cause."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code
