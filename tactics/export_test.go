package tactics

// LimitSteps lowers the limit on steps, which is too high to reach in a test.
func (p *Proof) LimitSteps(n int) { p.maxSteps = n }
