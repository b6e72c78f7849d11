From Quid Require Export Logic.

(** * Powers. A statement may have [power a n], which is n copies of a, nested to the right. *)

From Coq Require Export NArith.

Fixpoint copies (a : formula) (n : nat) : formula :=
  match n with 0 => One | 1 => a | S m => a ⊗ copies a m end.

Definition power (a : formula) (n : N) : formula := copies a (N.to_nat n).
