// Package heatmap places, pools and shades a value for each node of a graph, for
// terminals and picture files alike, and draws the result on a terminal's cells.
//
// A [Geometry] knows where the nodes lie. A [Projection] maps part of it onto square
// pixels: two to a cell or, enlarged, those of a picture. Its [Tiling] says which
// nodes each pixel shows. A [Pooler], on the goroutine that owns the values, reduces
// them to a [Map], which any goroutine can draw on a [Scale].
//
// A raster is a layout in rows and columns, and a scatter one of free points. A scatter
// is drawn as a diagram of discs and edges if it has few nodes in view, and otherwise
// as a filled surface. To pool is to reduce the nodes that share a pixel to one value.
//
// The nodes may be the parts of a mesh. It is then the mesh's vertices that are laid
// out, and each takes the value of its part.
package heatmap
