package text

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// largestZip bounds an archive where memory has no limit.
const largestZip = 1 << 30

// openZip opens the one file in an archive. The list of files is at the end,
// which a pipe cannot seek, so the archive is held in memory.
func (u *unpacker) openZip(in io.Reader) (io.Reader, error) {
	most := int64(largestZip)
	if u.limits.Memory > 0 {
		most = u.limits.Memory / 4
	}
	packed, err := io.ReadAll(io.LimitReader(in, most+1))
	if err != nil {
		return nil, err
	}
	if int64(len(packed)) > most {
		return nil, fmt.Errorf("the zip archive is larger than the limit of %.1f MB: pipe it in through unzip -p", float64(most)/1e6)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written anywhere
		return nil, errors.New("the zip archive is damaged or cut short")
	}
	file, err := onlyFile(archive.File)
	if err != nil {
		return nil, err
	}
	const encrypted = 1
	if file.Flags&encrypted != 0 || file.Method != zip.Store && file.Method != zip.Deflate {
		return nil, errors.New("the zip archive is encrypted, or packed by an unusual method: pipe it in through unzip -p")
	}
	if path.Ext(file.Name) != "" {
		u.name = file.Name
	}
	inner, err := file.Open()
	if err != nil {
		return nil, damaged(err)
	}
	return inner, nil
}

func onlyFile(entries []*zip.File) (*zip.File, error) {
	var files []*zip.File
	for _, entry := range entries {
		switch name := entry.Name; {
		case name == "[Content_Types].xml" || name == "mimetype":
			return nil, errors.New("this is " + spreadsheet)
		case name == "indptr.npy" || name == "format.npy":
			return nil, errors.New("this is a sparse matrix of SciPy: load it with scipy.sparse.load_npz, and write it with scipy.io.mmwrite")
		case !strings.HasSuffix(name, "/") && !addedByMacOS(name):
			files = append(files, entry)
		}
	}
	switch {
	case len(files) == 0:
		return nil, errors.New("the zip archive is empty")
	case strings.HasSuffix(files[0].Name, ".npy"):
		return nil, errors.New("this is " + numPy)
	case len(files) > 1:
		return nil, fmt.Errorf("the zip archive holds %d files, starting with %s and %s: pipe one in through unzip -p ARCHIVE NAME", len(files), Quote(files[0].Name), Quote(files[1].Name))
	}
	return files[0], nil
}

func addedByMacOS(name string) bool {
	base := path.Base(name)
	return strings.HasPrefix(name, "__MACOSX/") || strings.HasPrefix(base, "._") || base == ".DS_Store"
}
