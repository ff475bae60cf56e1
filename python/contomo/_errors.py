"""What is raised besides ValueError, which stands for wrong input."""


class ContomoWarning(UserWarning):
    """The data or the model may not support a result."""


class JavaError(RuntimeError):
    """Java is missing, or cannot run contomo."""


class PluginError(RuntimeError):
    """A plugin failed, or returned something unphysical."""


for _error in (ContomoWarning, JavaError, PluginError):
    _error.__module__ = "contomo"
