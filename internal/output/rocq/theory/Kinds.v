From Quid Require Export Equations.

(** * What the variables of a general theorem stand for.
    An agent or a resource is any string, and a context is any list. A formula is closed and of its kind. *)

Fixpoint offers (bound : list string) (f : formula) : bool :=
  match f with
  | One => true
  | a ⊸⊸ b => transfers bound a && transfers bound b
  | a ⊗ b | a & b => offers bound a && offers bound b
  | Forall xs θ => offers (xs ++ bound) θ
  | _ => false
  end.

Definition Allocation (σ : formula) : Prop := allocation σ = true.
Definition Transfers (δ : formula) : Prop := transfers [] δ = true.
Definition Contracts (θ : formula) : Prop := offers [] θ = true.

(** The rest serves only proofs, and needs no trust. No name in quid starts with the byte 255. *)
Definition placeholder (x : string) : string := String (Ascii.Ascii true true true true true true true true) x.

Lemma fails_at (instance : Prop) {general : Prop} : (general -> instance) -> ~ instance -> ~ general.
Proof. auto. Qed.
