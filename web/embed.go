// Package web embeds the build of the React app, so that installing Hiregate needs no Node.
package web

import (
	"embed"
	"io/fs"
)

//go:embed dist
var build embed.FS

// Files is the app's files, with index.html at the root.
var Files, _ = fs.Sub(build, "dist") // it fails only on a malformed name
