package runstore

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/trussopt/trussopt/asterio"
	"github.com/trussopt/trussopt/internal/durable"
)

// TemplatesDir is the folder that holds the copy of a user's templates.
const TemplatesDir = "templates"

// Overrides reads the user's templates from a folder, if one is named.
func Overrides(from string) ([]asterio.File, error) {
	if from == "" {
		return nil, nil
	}
	t, err := asterio.LoadTemplates(from)
	if err != nil {
		return nil, err
	}
	return t.Overrides(), nil
}

// sameTemplates reports whether two folders, either of which may be unnamed,
// hold the same overrides.
func sameTemplates(a, b string) (bool, error) {
	first, firstErr := Overrides(a)
	second, secondErr := Overrides(b)
	return Fingerprint(nil, first) == Fingerprint(nil, second), errors.Join(firstErr, secondErr)
}

// SaveTemplates makes overrides the stored templates of dir.
func SaveTemplates(dir string, overrides []asterio.File) error {
	dir = filepath.Join(dir, TemplatesDir)
	if err := os.RemoveAll(dir); err != nil || len(overrides) == 0 {
		return err
	}
	if err := os.Mkdir(dir, 0o777); err != nil {
		return err
	}
	for _, f := range overrides {
		if err := durable.WriteFile(filepath.Join(dir, f.Name), f.Data); err != nil {
			return err
		}
	}
	return nil
}

// StoredTemplates returns the folder of dir's templates, or "" if it has none.
func StoredTemplates(dir string) string {
	if path := filepath.Join(dir, TemplatesDir); durable.Exists(path) {
		return path
	}
	return ""
}
