"""The project file: everything the user has set, as JSON that opens without the original files.

docs/projects.md is its schema. Each field is written and read by name, so renaming a class changes nothing.
"""

from engine.projects.reading import read_project
from engine.projects.schema import Project
from engine.projects.writing import project_text

__all__ = ["Project", "project_text", "read_project"]
