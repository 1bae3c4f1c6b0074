package duty

// partition is a union-find structure over the numbers below its length.
type partition []int

func newPartition(n int) partition {
	p := make(partition, n)
	for k := range p {
		p[k] = k
	}
	return p
}

func (p partition) find(k int) int {
	for p[k] != k {
		p[k] = p[p[k]]
		k = p[k]
	}
	return k
}

func (p partition) unite(a, b int) { p[p.find(b)] = p.find(a) }
