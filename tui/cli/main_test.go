package cli

import (
	"testing"

	"slosh/tui/internal/clitest"
)

func TestMain(m *testing.M) { clitest.Main(m) }
