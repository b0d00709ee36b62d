package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"slosh/tui"
	"slosh/tui/internal/preferences"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/server"
)

const mostClients = 1000

func newServeCommand() *cobra.Command {
	var o server.Options
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Keep a run going and let people explore it with ssh",
		Long: "Serve is the explorer behind its own SSH server. The run outlasts connections, and each\n" +
			"client has its own view of it. Clients get no shell, commands, forwarding or files.",
		Example: `  slosh serve --authorized-keys team.keys
  slosh serve --authorized-keys team.keys --watch-keys class.keys --graph geometric:10000
  slosh serve --authorized-keys team.keys --checkpoint team.ckpt --continue
  ssh -p 2222 localhost`,
		Args: noArguments,
	}
	model, flags := bindModel(cmd), cmd.Flags()
	explorer := addExplorerFlags(cmd)
	addSceneFlags(explorer)
	var saveTo string
	bindSaving(cmd, &saveTo, &explorer.session.Every, &explorer.session.Continue)
	flags.StringVar(&o.Address, "listen", "127.0.0.1:2222", "the `address` and port to listen on")
	flags.StringVar(&o.AuthorizedKeys, "authorized-keys", "", "the `file` of public keys that may steer (default authorized_keys in the config folder)")
	flags.StringVar(&o.WatchKeys, "watch-keys", "", "a `file` of public keys that may only watch")
	flags.StringVar(&o.HostKey, "host-key", "", "the `file` of the server's key, made if missing (default host_key in the config folder)")
	flags.IntVar(&o.MaxClients, "max-clients", 16, "how many `clients` may be attached at once")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if err := completeServerOptions(&o); err != nil {
			return err
		}
		if err := checkSaving(saveTo, explorer.session.Every, explorer.session.Continue); err != nil {
			return usageError(err)
		}
		if err := checkOutputs(cmd, *model); err != nil {
			return err
		}
		if saveTo != "" {
			slot, err := checkpoint.Claim(saveTo, explorer.session.Continue, newConsole(cmd).Env().Note)
			if err != nil {
				return err
			}
			defer slot.Release()
			explorer.session.Slot = slot
		}
		o.Log = cmd.ErrOrStderr()
		return serve(cmd, *model, explorer, o)
	}
	return cmd
}

func completeServerOptions(o *server.Options) (err error) {
	if o.MaxClients < 1 || o.MaxClients > mostClients {
		return badFlag("max-clients", fmt.Errorf("%d is not a whole number from 1 to %d", o.MaxClients, mostClients))
	}
	if _, err := strconv.Atoi(o.Address); err == nil {
		o.Address = "127.0.0.1:" + o.Address
	}
	if _, _, err := net.SplitHostPort(o.Address); err != nil {
		return badFlag("listen", fmt.Errorf("%q is not a port or HOST:PORT", o.Address))
	}
	for name, path := range map[string]*string{"authorized_keys": &o.AuthorizedKeys, "host_key": &o.HostKey} {
		if *path == "" {
			if *path, err = preferences.Path(name); err != nil {
				return usageError(fmt.Errorf("give --authorized-keys and --host-key, as there is no config folder: %w", err))
			}
		}
	}
	return nil
}

func serve(cmd *cobra.Command, s settings.Settings, flags *explorerFlags, o server.Options) error {
	options, errOptions := flags.sessionOptions(s)
	prefs, errPrefs := flags.preferences()
	bandwidth, errBandwidth := flags.bytesPerSecond(true)
	if err := cmp.Or(errOptions, errPrefs, errBandwidth); err != nil {
		return err
	}
	listener, err := server.Listen(o)
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(cmd.Context())
	defer stop()
	run := startSession(ctx, options)
	go func() {
		<-run.Done()
		stop()
	}()
	newConsole(cmd).Note("listening on %s with the host key %s", listener.Addr(), listener.Fingerprint())
	err = listener.Serve(ctx, func(ctx context.Context, client server.Client) error {
		own, err := clientPreferences(prefs, client.Env)
		if err != nil {
			return err
		}
		role := session.Guest
		if client.WatchOnly {
			role = session.Watcher
		}
		terminal := tui.Terminal{Keys: client.In, Screen: client.Out, Sizes: client.Sizes, Cell: client.Cell, Bandwidth: bandwidth}
		if err := firstFailure(cmd, tui.Run(ctx, run, role, terminal, own)); err != nil {
			return err
		}
		if cmd.Context().Err() != nil {
			return errors.New("the server has stopped")
		}
		if ctx.Err() == nil { // the client is still there, and its terminal raw
			printBookmark(client.Out, client.Out, run.Bookmark(), "the run stays on the server; to open this moment in a slosh of your own", "\r\n")
		}
		return nil
	})
	err = firstFailure(cmd, err, run.Close())
	printBookmark(cmd.OutOrStdout(), cmd.ErrOrStderr(), run.Bookmark(), "to open the last moment in the explorer", "\n")
	return err
}

// clientPreferences applies what a client chose with ssh's SetEnv, as SLOSH_THEME,
// SLOSH_COLOR, SLOSH_GRAPHICS, SLOSH_ASCII and SLOSH_TIPS, and fits the rest to its terminal.
func clientPreferences(c preferences.Set, env map[string]string) (preferences.Set, error) {
	variable := func(name string) string { return "SLOSH_" + strings.ToUpper(name) }
	given := func(name string) (string, bool) { return env[variable(name)], env[variable(name)] != "" }
	c, err := overrideAppearance(c, given, func(name string, err error) error { return fmt.Errorf("%s: %w", variable(name), err) })
	errFit := c.Fit(func(name string) string { return env[name] })
	return c, cmp.Or(err, errFit)
}
