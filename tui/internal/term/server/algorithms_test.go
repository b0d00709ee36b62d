package server

import (
	"crypto/rand"
	"crypto/rsa"
	"encoding/pem"
	"os"
	"path/filepath"
	"testing"

	gossh "golang.org/x/crypto/ssh"
)

// RSA keys can sign with SHA-1, so both the server and the client have one.
func TestOnlySecureAlgorithmsAreOffered(t *testing.T) {
	private, err := rsa.GenerateKey(rand.Reader, 1024) // small, to be quick
	check(t, err)
	key, err := gossh.NewSignerFromKey(private)
	check(t, err)
	block, err := gossh.MarshalPrivateKey(private, "")
	check(t, err)
	o := options(t, string(gossh.MarshalAuthorizedKey(key.PublicKey())))
	o.HostKey = filepath.Join(privateDir(t), "rsa")
	check(t, os.WriteFile(o.HostKey, pem.EncodeToMemory(block), 0o600))
	s := serve(t, o, greet)

	weak := gossh.InsecureAlgorithms()
	for kind, c := range map[string]struct {
		good    string
		bad     []string
		require func(c *gossh.ClientConfig, only []string)
	}{
		"key exchange": {"curve25519-sha256", weak.KeyExchanges, func(c *gossh.ClientConfig, only []string) { c.KeyExchanges = only }},
		"cipher":       {"aes128-ctr", weak.Ciphers, func(c *gossh.ClientConfig, only []string) { c.Ciphers = only }},
		"host key":     {"rsa-sha2-256", weak.HostKeys, func(c *gossh.ClientConfig, only []string) { c.HostKeyAlgorithms = only }},
		"MAC": {"hmac-sha2-256", append(weak.MACs, "hmac-sha1"), func(c *gossh.ClientConfig, only []string) {
			c.Ciphers, c.MACs = []string{"aes128-ctr"}, only // the default ciphers use no MAC
		}},
		"signature": {"rsa-sha2-512", []string{"ssh-rsa"}, func(c *gossh.ClientConfig, only []string) {
			signer, err := gossh.NewSignerWithAlgorithms(key.(gossh.AlgorithmSigner), only)
			check(t, err)
			c.Auth = []gossh.AuthMethod{gossh.PublicKeys(signer)}
		}},
	} {
		for _, algorithm := range append(c.bad, c.good) {
			config := &gossh.ClientConfig{Auth: []gossh.AuthMethod{gossh.PublicKeys(key)}, HostKeyCallback: gossh.FixedHostKey(key.PublicKey())}
			c.require(config, []string{algorithm})
			client, err := gossh.Dial("tcp", s.Addr().String(), config)
			if err == nil {
				_ = client.Close()
			}
			if (err == nil) != (algorithm == c.good) {
				t.Errorf("%s %s: got %v", kind, algorithm, err)
			}
		}
	}
}
