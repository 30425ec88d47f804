package api_test

import (
	"net"
	"os"
	"testing"
	"time"
)

// asCommand, if it is set, makes the test binary act as the hiregate command.
const asCommand = "HIREGATE_TEST_AS_COMMAND"

func commandEnv(location string, more ...string) []string {
	return append(append(os.Environ(), asCommand+"=1", "HIREGATE_DB="+location, "HIREGATE_SECRET="+testSecret), more...)
}

// eventually waits for something that must come. The limit only ends a test that would hang.
func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > 2*time.Minute {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func awaitPort(t *testing.T, address string) {
	t.Helper()
	eventually(t, address, func() bool {
		connection, err := new(net.Dialer).DialContext(t.Context(), "tcp", address)
		return err == nil && connection.Close() == nil
	})
}
