package api

import (
	"strings"
	"testing"
)

func TestTheServerRefusesToStartIfARouteDeclaresNoPermission(t *testing.T) {
	_, err := new(server).handler([]route{{method: "GET", path: "/forgotten"}})
	if err == nil || !strings.Contains(err.Error(), "GET /forgotten declares no permission") {
		t.Fatal(err)
	}
}

func TestOnlyLocalNamesReachTheDemo(t *testing.T) {
	for host, want := range map[string]bool{
		"localhost:8080": true, "127.0.0.1": true, "[::1]:80": true, "localhost.example:8080": false, "": false,
	} {
		if isLocalHost(host) != want {
			t.Errorf("%q should give %v", host, want)
		}
	}
}
