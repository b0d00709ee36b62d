// Package figure draws labelled plots as PNG, SVG or PDF with gonum/plot.
//
// A [Figure] is a grid of charts. Its axes accept any data: a logarithmic axis
// that meets zero or negative values becomes linear around zero, and values
// that are not finite are left out. [Trace] and [History] thin runs of any
// length to what a page can show, keeping every peak. [FitPowerLaw] finds how a
// series grows. Each file names the settings and version that made it in its
// metadata, and unless it is meant for print also in a footer.
//
// A [Slide] is a page of the explorer: maps with their scale, charts, or typeset text.
package figure
