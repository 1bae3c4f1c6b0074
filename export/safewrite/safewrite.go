// Package safewrite makes a file or a folder appear whole or not at all. It builds the new one
// beside its place, under a hidden name, and then renames it.
package safewrite

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// File writes a file, and replaces an earlier one only once the new one is on the disk.
func File(path string, write func(io.Writer) error) error {
	path, earlier, err := prepare(path)
	if err != nil {
		return err
	}
	if earlier != nil && !earlier.Mode().IsRegular() {
		return fmt.Errorf("%s is not a regular file", path)
	}
	draft := draftName(path)
	defer func() { _ = os.Remove(draft) }()
	if err := create(draft, true, write); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	if err := inherit(draft, earlier); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

// Folder writes files, given by slash-separated paths, as a folder. Of an earlier folder it deletes
// only the entries listed in expendable, which has each folder before its content.
func Folder(ctx context.Context, path string, files map[string][]byte, expendable []string) error {
	path, earlier, err := prepare(path)
	if err != nil {
		return err
	}
	draft := draftName(path)
	// Waiting for the disk is slow, and matters only where something could be lost.
	err = fill(ctx, draft, files, len(expendable) > 0)
	if err == nil {
		err = install(draft, path, earlier)
	}
	if err != nil {
		_ = os.RemoveAll(draft)
		return fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	if earlier == nil {
		return nil
	}
	for _, entry := range slices.Backward(expendable) {
		_ = os.Remove(filepath.Join(draft, entry)) // whatever stays is reported below
	}
	if err := os.Remove(draft); err != nil {
		return fmt.Errorf("%s is written, but part of the earlier folder is left in %s", path, draft)
	}
	return nil
}

// prepare follows links, so that their targets are replaced, and makes the folders above.
func prepare(path string) (target string, earlier fs.FileInfo, err error) {
	if target, err = filepath.EvalSymlinks(path); err == nil {
		earlier, err = os.Stat(target)
		return target, earlier, err
	}
	if !errors.Is(err, fs.ErrNotExist) {
		return "", nil, fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	target = filepath.Clean(path)
	return target, nil, os.MkdirAll(filepath.Dir(target), 0o777)
}

func draftName(path string) string {
	return filepath.Join(filepath.Dir(path), ".flowcert-draft-"+rand.Text()[:10])
}

func fill(ctx context.Context, folder string, files map[string][]byte, durable bool) error {
	for name, content := range files {
		if err := ctx.Err(); err != nil {
			return err
		}
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		err := create(path, durable, func(out io.Writer) error {
			_, err := out.Write(content)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func create(path string, durable bool, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	if err = write(out); err == nil {
		err = out.Flush()
	}
	if err == nil && durable {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}

// inherit keeps private what the user had made private.
func inherit(draft string, earlier fs.FileInfo) error {
	if earlier == nil {
		return nil
	}
	return os.Chmod(draft, earlier.Mode().Perm())
}

// install puts the draft in its place, and an earlier folder where the draft was.
func install(draft, path string, earlier fs.FileInfo) error {
	if earlier == nil {
		return os.Rename(draft, path)
	}
	if err := inherit(draft, earlier); err != nil {
		return err
	}
	if exchange(draft, path) == nil {
		return nil
	}
	return exchangeInSteps(draft, path)
}

// exchangeInSteps serves file systems that cannot exchange two folders. If it is cut short, the
// earlier folder is whole, under a name that says what it is.
func exchangeInSteps(draft, path string) error {
	aside := path + ".earlier-" + rand.Text()[:6]
	if err := os.Rename(path, aside); err != nil {
		return err
	}
	if err := os.Rename(draft, path); err != nil {
		return errors.Join(err, os.Rename(aside, path))
	}
	return os.Rename(aside, draft)
}

// cause leaves out the draft's name, which means nothing to the user.
func cause(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}
