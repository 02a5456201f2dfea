"""The formats that say plainly what they are, in the order in which they are tried.

To add one, write a module with `recognises(head)` and `read(text, progress)`, and list it here.
"""

from engine.formats import bed, busco, feature_table, gff3, insdc, mfannot, mitoannotator, mitos
from engine.formats.aligned import infercars, mauve, ntsynt, sibelia, sibeliaz

ANNOTATION_FORMATS = (
    insdc,
    feature_table,
    mfannot,
    mitoannotator,
    mitos,
    sibeliaz,
    gff3,
    busco,
    mauve,
    sibelia,
    infercars,
    ntsynt,
    bed,
)
