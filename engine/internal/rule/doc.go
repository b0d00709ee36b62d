// Package rule reads the language of users' own rules, which docs/rules.md defines.
// [Parse] checks a text and turns it into a [Program], and package evaluator runs that.
//
//   - expr.go has the graph of operations that a formula becomes.
//   - parse.go takes the lines, and formula.go what follows their = sign.
//   - names.go has the names and functions that a rule is given.
package rule
