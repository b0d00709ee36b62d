package columns

// Column is a column that was read.
type Column struct {
	Role   string
	Number int // from 1
	Title  string
}

// Use says which columns of a table were read, and how many were not.
type Use struct {
	Used   []Column
	Unused int
}
