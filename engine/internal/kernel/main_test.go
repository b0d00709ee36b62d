package kernel

import (
	"testing"

	"slosh/engine/internal/enginetest"
)

func TestMain(m *testing.M) { enginetest.Main(m) }
