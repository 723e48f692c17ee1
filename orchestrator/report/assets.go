package report

import (
	"html/template"
	"io/fs"

	"github.com/trussopt/trussopt/templates"
)

func asset[T template.CSS | template.JS](name string) (T, error) {
	data, err := fs.ReadFile(templates.Files(), "report/"+name)
	return T(data), err
}

func style(name string) (template.CSS, error) { return asset[template.CSS](name) }
func script(name string) (template.JS, error) { return asset[template.JS](name) }
