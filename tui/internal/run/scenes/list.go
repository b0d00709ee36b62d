package scenes

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/nodes"
)

// List is scenes in an order, through which two keys go.
type List struct {
	Title  string
	Folder string // if it is a lecture
	Scenes []Scene
}

// Choice is a scene, and where it stands among others.
type Choice struct {
	Scene
	List  *List // nil if it stands alone
	Index int
}

// Choose returns one of the list's scenes.
func (l *List) Choose(index int) Choice { return Choice{l.Scenes[index], l, index} }

// InLecture reports whether the scene belongs to a folder of scenes.
func (c Choice) InLecture() bool { return c.List != nil && c.List.Folder != "" }

// builtInFiles are named ORDER-NAME.toml.
//
//go:embed builtin
var builtInFiles embed.FS

// BuiltIn returns the built-in scenes: the paper's, ours, and one for each example rule. Do not change them.
var BuiltIn = sync.OnceValue(func() []*List {
	return []*List{readBuiltIn("From the paper", "builtin/paper"), readBuiltIn("More to see", "builtin/more"), readBuiltIn("Example rules", "builtin/rules")}
})

func readBuiltIn(title, folder string) *List {
	list := &List{Title: title}
	files, _ := fs.Glob(builtInFiles, folder+"/*"+Extension) // the pattern is well formed
	for _, file := range files {
		content, _ := builtInFiles.ReadFile(file) // it has just been listed
		scene, err := parse(file, string(content), nil)
		if err != nil {
			panic(err) // which any test would have found
		}
		_, scene.Name, _ = strings.Cut(strings.TrimSuffix(path.Base(file), Extension), "-")
		list.Scenes = append(list.Scenes, scene)
	}
	return list
}

// All returns the scenes of BuiltIn.
func All() (all []Scene) {
	for _, list := range BuiltIn() {
		all = append(all, list.Scenes...)
	}
	return all
}

// Names returns the names of All.
func Names() (names []string) {
	for _, s := range All() {
		names = append(names, s.Name)
	}
	return names
}

// Find returns the built-in scene of a name.
func Find(name string) (Choice, error) {
	for _, list := range BuiltIn() {
		if i := slices.IndexFunc(list.Scenes, func(s Scene) bool { return strings.EqualFold(s.Name, name) }); i >= 0 {
			return list.Choose(i), nil
		}
	}
	return Choice{}, fmt.Errorf("%q is not one of %s", name, strings.Join(Names(), ", "))
}

// Library finds the scenes that are files.
type Library struct {
	Folder    string // of the user's own scenes and lectures; "" if there is none
	CheckView ViewCheck
}

// Open returns a built-in scene, a file, the first scene of a folder, or one of those in the
// library's folder, whichever has the name first.
func (l Library) Open(name string) (Choice, error) {
	choice, notBuiltIn := Find(name)
	if notBuiltIn == nil {
		return choice, nil
	}
	places := []string{name}
	if l.Folder != "" && filepath.IsLocal(name) {
		places = append(places, filepath.Join(l.Folder, name+Extension), filepath.Join(l.Folder, name))
	}
	for _, place := range places {
		switch info, err := os.Stat(place); {
		case errors.Is(err, fs.ErrNotExist):
		case err == nil && info.IsDir():
			lecture, err := l.ReadLecture(place)
			if err != nil {
				return Choice{}, err
			}
			return lecture.Choose(0), nil
		default:
			return l.ReadFile(place)
		}
	}
	if strings.ContainsAny(name, `./\`) {
		return Choice{}, fmt.Errorf("there is no file or folder %s", name)
	}
	return Choice{}, fmt.Errorf("%w, or a file or folder that exists", notBuiltIn)
}

// ReadFile reads a scene, and the lecture that it was reached from if that is still there.
func (l Library) ReadFile(path string) (Choice, error) {
	scene, err := Read(path, l.CheckView)
	if err != nil || scene.Lecture == "" {
		return Choice{Scene: scene}, err
	}
	if lecture, err := l.ReadLecture(filepath.Dir(scene.Lecture)); err == nil {
		if i := slices.IndexFunc(lecture.Scenes, func(s Scene) bool { return atomicfile.Same(s.Path, scene.Lecture) }); i >= 0 {
			return Choice{scene, lecture, i}, nil
		}
	}
	return Choice{Scene: scene}, nil
}

// ReadLecture reads all scenes of a folder, so that a broken one shows before the lecture begins.
func (l Library) ReadLecture(folder string) (*List, error) {
	files, _, err := Contents(folder)
	if err != nil {
		return nil, err
	} else if len(files) == 0 {
		return nil, fmt.Errorf("the folder %s has no scenes: their names end in %s", folder, Extension)
	}
	lecture := &List{Title: filepath.Base(atomicfile.Resolve(filepath.Clean(folder))), Folder: folder}
	for _, file := range files {
		scene, err := Read(file, l.CheckView)
		if err != nil {
			return nil, err
		}
		lecture.Scenes = append(lecture.Scenes, scene)
	}
	return lecture, nil
}

// Contents lists the paths of a folder's scenes and folders by name, with 2 before 10.
// It leaves out hidden ones.
func Contents(folder string) (files, folders []string, err error) {
	entries, err := os.ReadDir(folder)
	paths := make([]string, len(entries))
	for i, rank := range nodes.Ranks(len(entries), func(i int) string { return entries[i].Name() }) {
		paths[rank] = filepath.Join(folder, entries[i].Name())
	}
	for _, path := range paths {
		switch info, err := os.Stat(path); {
		case err != nil, strings.HasPrefix(filepath.Base(path), "."):
		case info.IsDir():
			folders = append(folders, path)
		case info.Mode().IsRegular() && strings.EqualFold(filepath.Ext(path), Extension):
			files = append(files, path)
		}
	}
	return files, folders, err
}
