From Quid Require Export Necessity Sufficiency.

(** * The theorem *)

Theorem equations_are_exact : exactness.
Proof.
  intros debts range Φ σ W A. split.
  - intros (g & (h & Y & E) & S)%necessity; try easy. exists h. split; [easy|]. apply (solves_alike _ _ _ _ S). by_parts.
  - intros (g & Y & S). now apply (sufficiency _ _ _ g).
Qed.
