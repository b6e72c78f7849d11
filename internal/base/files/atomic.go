package files

import (
	"cmp"
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
)

// WriteFile replaces a file all at once, so that a failure leaves the old one whole. It follows a symbolic link and keeps the file's mode.
func (Disk) WriteFile(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	switch {
	case err == nil && !old.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	case err == nil && old.Mode()&0o222 == 0:
		return errors.New("it is read-only")
	}
	draft, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".quid-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	_, err = draft.Write(data)
	err = cmp.Or(err, draft.Sync(), draft.Close())
	if err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}
