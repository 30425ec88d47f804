package storetest

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
)

var errNotInstalled = errors.New("PostgreSQL is not installed")

func binaries() (string, error) {
	if path, err := exec.LookPath("initdb"); err == nil {
		return filepath.Dir(path), nil
	}
	if found, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb"); len(found) > 0 { // Debian keeps them off the PATH
		return filepath.Dir(found[len(found)-1]), nil
	}
	return "", errNotInstalled
}

func startServer() (string, error) {
	bin, err := binaries()
	if err != nil {
		return "", err
	}
	folder, err := os.MkdirTemp("", "hiregate-postgres-")
	if err != nil {
		return "", err
	}
	prefix, err := unprivileged(folder)
	if err != nil {
		return "", err
	}
	run := func(program string, args ...string) error {
		line := append(append(prefix[:len(prefix):len(prefix)], filepath.Join(bin, program), "-D", "data"), args...)
		command := exec.CommandContext(context.Background(), line[0], line[1:]...)
		command.Dir = folder
		if output, err := command.CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", program, err, output)
		}
		return nil
	}
	// A linguistic collation, where the build has one, shows up any order that depends on the server's locale.
	plain := []string{"--no-sync", "--auth=trust", "--username=test", "--encoding=UTF8", "--locale=C"}
	if run("initdb", append(plain, "--locale-provider=icu", "--icu-locale=en")...) != nil {
		if err := run("initdb", plain...); err != nil {
			return "", err
		}
	}
	port, err := FreePort()
	if err != nil {
		return "", err
	}
	stopServer = func() error { return errors.Join(run("pg_ctl", "stop", "--mode=immediate"), os.RemoveAll(folder)) }
	options := fmt.Sprintf("-h 127.0.0.1 -p %d -c unix_socket_directories= -c fsync=off -c max_connections=300", port)
	return fmt.Sprintf("postgres://test@127.0.0.1:%d/postgres?sslmode=disable", port), run("pg_ctl", "start", "--wait", "--log=log", "-o", options)
}

// unprivileged returns what to put before a command so that it does not run as root, which PostgreSQL refuses.
func unprivileged(folder string) ([]string, error) {
	if os.Geteuid() != 0 {
		return nil, nil
	}
	nobody, err := user.Lookup("nobody")
	if err != nil {
		return nil, err
	}
	uid, err := strconv.Atoi(nobody.Uid)
	if err != nil {
		return nil, err
	}
	return []string{"setpriv", "--reuid=" + nobody.Uid, "--regid=" + nobody.Gid, "--clear-groups"}, os.Chown(folder, uid, -1)
}

// FreePort returns a loopback port that nothing listens on.
func FreePort() (int, error) {
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", "127.0.0.1:0")
	if err != nil {
		return 0, err
	}
	return listener.Addr().(*net.TCPAddr).Port, listener.Close()
}
