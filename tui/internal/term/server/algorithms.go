package server

import (
	"fmt"
	"slices"

	gossh "golang.org/x/crypto/ssh"
)

// secureConfig offers only the algorithms that x/crypto lists as secure. Its defaults
// also have SHA-1 signatures and key exchange, for old clients.
func secureConfig() *gossh.ServerConfig {
	secure := gossh.SupportedAlgorithms()
	// This is the last use of SHA-1 on that list, and no client with the rest needs it.
	macs := slices.DeleteFunc(secure.MACs, func(mac string) bool { return mac == gossh.HMACSHA1 })
	return &gossh.ServerConfig{
		Config:                  gossh.Config{KeyExchanges: secure.KeyExchanges, Ciphers: secure.Ciphers, MACs: macs},
		PublicKeyAuthAlgorithms: secure.PublicKeyAuths,
	}
}

// signatureAlgorithms returns those of the allowed algorithms that a key can sign with.
func signatureAlgorithms(key gossh.PublicKey, allowed []string) []string {
	possible := []string{key.Type()}
	if key.Type() == gossh.KeyAlgoRSA { // the only type of key with a choice of hash
		possible = append(possible, gossh.KeyAlgoRSASHA512, gossh.KeyAlgoRSASHA256)
	}
	return slices.DeleteFunc(possible, func(algorithm string) bool { return !slices.Contains(allowed, algorithm) })
}

// secureSigner restricts a host key to secure signatures.
func secureSigner(key gossh.Signer) (gossh.Signer, error) {
	algorithms := signatureAlgorithms(key.PublicKey(), gossh.SupportedAlgorithms().HostKeys)
	signer, ok := key.(gossh.AlgorithmSigner)
	if !ok || len(algorithms) == 0 {
		return nil, fmt.Errorf("keys of type %s are not secure", key.PublicKey().Type())
	}
	return gossh.NewSignerWithAlgorithms(signer, algorithms)
}
