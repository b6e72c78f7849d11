From Quid Require Export Logic.

(** * The equations of a sequent whose goal is an allocation *)

(** The hypotheses that the theorem covers, which include all that quid accepts. No variable is free,
    a transfer is between places, and a contract is between transfers. *)
Definition place (bound : list string) (f : formula) : bool :=
  match f with _ @ Agent _ => true | _ @ Var x => existsb (String.eqb x) bound | _ => false end.

Fixpoint transfers (bound : list string) (f : formula) : bool :=
  match f with
  | One => true
  | p ⊸ q => place bound p && place bound q
  | a ⊗ b => transfers bound a && transfers bound b
  | _ => false
  end.

Fixpoint hypothesis (bound : list string) (f : formula) : bool :=
  match f with
  | _ @ _ => place bound f
  | One | _ ⊸ _ => transfers bound f
  | a ⊸⊸ b => transfers bound a && transfers bound b
  | a ⊗ b | a & b => hypothesis bound a && hypothesis bound b
  | ! a => hypothesis [] a
  | Forall xs θ => hypothesis (xs ++ bound) θ
  end.

(** The unknowns: how often each ! is used, and which way each copy of a & or a ∀ is taken.
    [yields f g] says that some such choice turns f into g, a tensor of tokens, transfers and contracts. *)
Definition basic (f : formula) : bool := match f with One | _ @ _ | _ ⊸ _ | _ ⊸⊸ _ => true | _ => false end.

Inductive yields (range : list agent) : formula -> formula -> Prop :=
| Itself f : basic f = true -> yields range f f
| Both a b g h : yields range a g -> yields range b h -> yields range (a ⊗ b) (g ⊗ h)
| Never a : yields range (!a) One
| OnceMore a g h : yields range a g -> yields range (!a) h -> yields range (!a) (g ⊗ h)
| First a b g : yields range a g -> yields range (a & b) g
| Second a b g : yields range b g -> yields range (a & b) g
| Instance agents xs θ θ' g : instance range xs agents θ = Some θ' -> yields range θ' g -> yields range (Forall xs θ) g.

(** The tokens of a tensor, its transfers in no contract, and those on each side of its contracts. *)
Fixpoint tokens f := match f with _ @ _ => [f] | a ⊗ b => tokens a ++ tokens b | _ => [] end.
Fixpoint free f := match f with _ ⊸ _ => [f] | a ⊗ b => free a ++ free b | _ => [] end.
Fixpoint asked f := match f with δ ⊸⊸ _ => free δ | a ⊗ b => asked a ++ asked b | _ => [] end.
Fixpoint promised f := match f with _ ⊸⊸ δ => free δ | a ⊗ b => promised a ++ promised b | _ => [] end.

Definition source t := match t with p ⊸ _ => p | _ => t end.
Definition target t := match t with _ ⊸ q => q | _ => t end.

Definition same_formula (a b : formula) : {a = b} + {a <> b}.
Proof. decide equality; auto using string_dec, list_eq_dec; decide equality; apply string_dec. Defined.
Definition count : list formula -> formula -> nat := count_occ same_formula.

Inductive reached (held T : list formula) : formula -> Prop :=
| Held p : In p held -> reached held T p
| Moved t : In t T -> reached held T (source t) -> reached held T (target t).

(** The transfers T take the tokens that are held to those that are wanted. *)
Definition flows (debts : bool) (held T wanted : list formula) : Prop :=
  (forall p, count held p + count (map target T) p = count wanted p + count (map source T) p) /\
  if debts then forall t, In t T -> reached held T (source t)
  else forall p, count (map source T) p <= count held p.

Definition solves (debts : bool) (g σ : formula) : Prop :=
  (forall t, count (asked g) t = count (promised g) t) /\ flows debts (tokens g) (free g ++ promised g) (tokens σ).

Definition all (Φ : list formula) : formula := fold_right Tensor One Φ.

(** The theorem [equations_are_exact] proves this. *)
Definition exactness : Prop := forall debts range Φ σ,
  forallb (hypothesis []) Φ = true -> allocation σ = true ->
  proves debts range Φ σ <-> exists g, yields range (all Φ) g /\ solves debts g σ.
