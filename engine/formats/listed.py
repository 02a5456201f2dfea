"""The formats that say plainly what they are, in the order in which they are tried.

To add one, write a module with `recognises(head)` and `read(text, progress)`, and list it here. Unless
it has one gene a row, give it `count_genes(text)` too.
"""

from engine.formats import bed, busco, feature_table, gff3, insdc, mfannot, mitoannotator, mitos
from engine.formats.aligned import infercars, mauve, ntsynt, sibelia, sibeliaz

ALIGNED_FORMATS = (sibeliaz, mauve, sibelia, infercars, ntsynt)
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
