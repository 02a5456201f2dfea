# The PyInstaller recipe. build.py runs it, after drawing the icon.
import os
import re
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

from engine import __version__

ROOT = Path(SPECPATH).parents[1]
ICON = None if sys.platform == "linux" else str(Path(workpath).parent / "chainapp.png")

# pyqtgraph and Biopython reach for these where they are installed; chainapp never does.
UNUSED_MODULES = [
    *("tkinter", "matplotlib", "scipy", "setuptools", "pytest", "mypy", "pygments", "yaml"),
    *("readline", "ssl", "_hashlib", "PIL._avif", "PIL._webp", "PIL._imagingft", "PIL._imagingcms"),
    *(f"PySide6.Qt{part}" for part in ("Network", "Qml", "Quick", "Test", "UiTools", "DBus")),
]
UNUSED_FILES = re.compile(
    r"/translations/|/plugins/(egl|generic|network|tls|xcbgl|wayland-graphics)"
    r"|/platforms/(lib)?q(egl|linuxfb|minimal|vkkhr|vnc)|/imageformats/(?!(lib)?qsvg)"
    r"|virtualkeyboard|qgtk3|opengl32sw|Qt6?(Egl|Network|Pdf|Qml|Quick)",
    re.IGNORECASE,
)
# These go with the desktop's own drivers and fonts, so copies would do harm.
SYSTEM_FOLDERS = ("/lib/", "/lib64/", "/usr/lib/", "/usr/lib64/")
NEEDED_BY_PYTHON = re.compile(r"lib(python|bz2|crypt|expat|ffi|lzma|sqlite3)")


def is_wanted(name, source, _kind):
    if UNUSED_FILES.search("/" + name.replace(os.sep, "/")):
        return False
    from_the_desktop = (
        sys.platform == "linux" and name.startswith("lib") and source.startswith(SYSTEM_FOLDERS)
    )
    return not from_the_desktop or bool(NEEDED_BY_PYTHON.match(name)) or "/python3" in source


analysis = Analysis(
    [str(Path(SPECPATH) / "start.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(ROOT / "assets"), "chainapp/assets"),
        (str(ROOT / "engine/annotation/data"), "engine/annotation/data"),
        *collect_data_files("Bio.Align.substitution_matrices"),
        *collect_data_files("archspec"),
    ],
    # Compiled modules hide their imports, and the unpackers are imported by name.
    hiddenimports=[
        *collect_submodules("chainapp.cli"),
        *collect_submodules("pyopal", lambda name: ".tests" not in name),
        *("scoring_matrices.lib", "archspec.cpu", "gzip", "bz2", "lzma"),
    ],
    excludes=UNUSED_MODULES,
    # It finds its data by way of its modules' folder, which must therefore exist.
    module_collection_mode={"archspec": "py"},
)
archive = PYZ(analysis.pure)
# Windows and macOS tell programs with a console from those without.
programs = {"chainapp": True} | ({} if sys.platform == "linux" else {"chainapp-window": False})
folder = COLLECT(
    *(
        EXE(
            archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=ICON, upx=False
        )
        for name, console in programs.items()
    ),
    [entry for entry in analysis.binaries + analysis.datas if is_wanted(*entry)],
    name="chainapp",
    upx=False,
)
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="chainapp.app",
        icon=ICON,
        version=__version__,
        info_plist={"CFBundleExecutable": "chainapp-window", "NSHighResolutionCapable": True},
    )
