package share

import (
	"math"
	"slices"

	"github.com/biscuit-auth/biscuit-go/v2/pb"
	"google.golang.org/protobuf/proto"

	"github.com/hiregate/hiregate/internal/fault"
)

// The library can time rules out but not checks, and a time limit refuses good tokens on a busy machine. So what a
// token may cost is bounded by its shape, before any of it runs.
const (
	maxTokenLength = 8192
	maxBlocks      = 16
	maxFacts       = 64
	maxIterations  = 8
	maxCost        = 100_000
	blockVersion   = 3
	suppliedFacts  = 5 // the first block's, and the four of a request
	regexCost      = 2000
)

// screen refuses a token that the server could not evaluate quickly and safely, and returns its appended strings.
func screen(data []byte) (symbols []string, err error) {
	var container pb.Biscuit
	if proto.Unmarshal(data, &container) != nil {
		return nil, errForged
	}
	if len(container.GetBlocks()) > maxBlocks {
		return nil, fault.New(fault.Unauthenticated, "The token has more than %d appended blocks", maxBlocks)
	}
	cost := 0.0
	for i, signed := range container.GetBlocks() {
		var block pb.Block
		if err := proto.Unmarshal(signed.GetBlock(), &block); block.GetVersion() > blockVersion {
			return nil, fault.New(fault.Unauthenticated, "Block %d of the token is in version %d of Datalog, and this server reads version %d. "+
				"Use === and sets, and not ==, !=, &&, ||, check all, reject if, or third-party blocks", i+1, block.GetVersion(), blockVersion)
		} else if err != nil {
			return nil, errForged
		}
		symbols, cost = append(symbols, block.GetSymbols()...), cost+costOf(&block)
	}
	if cost > maxCost {
		return nil, fault.New(fault.Unauthenticated, "The token's Datalog is too costly to evaluate, or has a set of bytes; use fewer facts, rules and joins")
	}
	return symbols, nil
}

// costOf counts the combinations of facts that a block can have to try.
func costOf(block *pb.Block) (cost float64) {
	facts, queries := float64(suppliedFacts+len(block.GetFactsV2())), slices.Clone(block.GetRulesV2())
	var terms []*pb.TermV2
	for _, f := range block.GetFactsV2() {
		terms = append(terms, f.GetPredicate().GetTerms()...)
	}
	if len(queries) > 0 {
		facts = maxFacts
	}
	for _, check := range block.GetChecksV2() {
		queries = append(queries, check.GetQueries()...)
	}
	for i, query := range queries {
		each := 1.0
		for _, predicate := range append(query.GetBody(), query.GetHead()) {
			terms = append(terms, predicate.GetTerms()...)
		}
		for _, expression := range query.GetExpressions() {
			for _, op := range expression.GetOps() {
				if each, terms = each+1, append(terms, op.GetValue()); op.GetBinary() != nil && op.GetBinary().GetKind() == pb.OpBinary_Regex {
					each += regexCost
				}
			}
		}
		if i < len(block.GetRulesV2()) {
			each *= maxIterations
		}
		cost += each * math.Pow(facts, float64(len(query.GetBody())))
	}
	if slices.ContainsFunc(terms, isSetOfBytes) {
		return math.Inf(1) // the library panics on comparing them, where nothing can recover
	}
	return cost
}

func isSetOfBytes(term *pb.TermV2) bool {
	return slices.ContainsFunc(term.GetSet().GetSet(), func(item *pb.TermV2) bool {
		_, bytes := item.GetContent().(*pb.TermV2_Bytes)
		return bytes
	})
}
