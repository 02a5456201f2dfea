"""The report as one web page that needs nothing else. All of the user's text is escaped."""

from html import escape
from string import Template

from chainapp.exports.figures import Sheet, as_svg, rows_figures
from chainapp.exports.job import Job
from chainapp.exports.panels import Panels
from chainapp.painters.picture import Picture
from chainapp.painters.rows import EVENTS_A_PAGE
from chainapp.resources import asset
from engine.reports import Section

_WIDTH, _TALLEST = 760, 640
_DOUBTFUL = " <b>(doubtful)</b>"


def html_report(job: Job) -> str:
    report, panels = job.report, Panels(job)

    def drawn(picture: Picture, description: str, height: float = 0) -> str:
        sheet = Sheet.of(picture, _WIDTH, height or min(panels.height_of(picture, _WIDTH), _TALLEST))
        return as_svg(sheet, f'role="img" aria-label="{escape(description)}"')

    events = job.pictured()
    story = list(panels.story(events, legend=True)) if events else []
    height = min(max((panels.height_of(panel.picture, _WIDTH) for panel in story), default=0), _TALLEST)
    frames: list[str] = []
    for number, panel in enumerate(story, events.start):
        job.progress("Drawing", len(frames) / len(story))
        picture = drawn(panel.picture, panel.caption, height)
        frames.append(
            f'<figure data-event="{number}">'
            f"<figcaption>{escape(panel.caption)}</figcaption>{picture}</figure>"
        )
    if len(events) == len(report.scenario.event_spans) <= EVENTS_A_PAGE:
        (rows_figure,) = rows_figures(job, events, _WIDTH, 2 * _TALLEST)
        sheet = Sheet(_WIDTH, rows_figure.height, rows_figure.paint)
        overview = as_svg(sheet, 'role="img" aria-label="The gene orders, with the events between them"')
    else:
        overview = drawn(panels.overview(), "The two genomes side by side")
    rows = (
        f'<tr id="event-{row.number}"><td>{row.number}<td>{escape(row.description)}'
        f"{_DOUBTFUL if row.doubtful else ''}<td>{row.event}<td>{row.cost}"
        f"<td>{escape(row.stage)} {row.sureness}"
        for row in report.events()
    )
    return Template(asset("report.html").read_text(encoding="utf-8")).substitute(
        title=escape(report.title),
        answer="".join(f"<p>{escape(line)}</p>" for line in (report.sentence(), *report.answer()[1:])),
        overview=overview,
        opening="".join(map(_section, report.opening())),
        frames="\n".join(frames)
        or "".join(f"<p>{escape(warning.capitalize())}.</p>" for warning in job.warnings),
        rows="\n".join(rows),
        cost_map="".join(map(_section, report.discussion()))
        + _section(report.cost_map())
        + (drawn(panels.view("cost-map"), "The cost map", 440) if report.has_cost_map else ""),
        methods="".join(map(_section, report.closing())),
    )


def _section(section: Section) -> str:
    entries = (
        f"<p><b>{escape(label)}</b><span>{escape(text)}</span></p>" if label else f"<p>{escape(text)}</p>"
        for label, text in section.entries
    )
    return f"<section><h2>{escape(section.title)}</h2>{''.join(entries)}</section>\n"
