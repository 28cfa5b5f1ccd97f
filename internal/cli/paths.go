package cli

import (
	"io"
	"os"
	"path/filepath"
	"slices"
)

func isAmong(path string, others []string) bool {
	return slices.ContainsFunc(others, func(other string) bool { return samePath(path, other) })
}

// samePath is sameFile for files that may not exist yet.
func samePath(a, b string) bool {
	first, _ := filepath.Abs(a) // if this fails, so will the writing
	second, _ := filepath.Abs(b)
	return first == second || sameFile(a, b) || filepath.Base(a) == filepath.Base(b) && sameFile(filepath.Dir(a), filepath.Dir(b))
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

// isRedirectedTo reports whether w is the regular file at path.
func isRedirectedTo(w io.Writer, path string) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	output, errOutput := file.Stat()
	named, errNamed := os.Stat(path)
	return errOutput == nil && errNamed == nil && output.Mode().IsRegular() && os.SameFile(output, named)
}
