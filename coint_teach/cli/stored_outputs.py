"""Keep live widgets out of saved notebooks.

A widget dies with its kernel, and a saved one reopens as "model not found". An explorer also
displays a picture and a line of text, which JupyterLab shows once the widget is gone.
"""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def strip_widgets(notebook: dict[str, Any]) -> None:
    notebook.get("metadata", {}).pop("widgets", None)
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)


def pre_save_hook(model: dict[str, Any], **_: Any) -> None:
    """For the Jupyter server's ``FileContentsManager.pre_save_hook``."""
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        strip_widgets(model["content"])
