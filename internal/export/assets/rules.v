(* Proofs in Contractual Exchange Logic, written by quid. To check them, run
   coqc on this file. To trust them, read the first part and each statement. *)

From Coq Require Import Bool List Permutation String.
Import ListNotations.
Local Open Scope string_scope.
Local Open Scope list_scope.

(** * The logic *)

Inductive agent := Agent (name : string) | Var (name : string).

Inductive formula :=
| One
| At (resource : string) (holder : agent)
| Transfer (from to : formula)
| Tensor (a b : formula)
| Contract (asked promised : formula)
| Bang (body : formula)
| Forall (variables : list string) (body : formula).

Notation "r @ a" := (At r a) (at level 20, no associativity).
Notation "! a" := (Bang a) (at level 25, right associativity).
Infix "⊸" := Transfer (at level 30, no associativity).
Infix "⊗" := Tensor (at level 41, right associativity).
Infix "⊸⊸" := Contract (at level 45, no associativity).

Fixpoint allocation (f : formula) : bool :=
  match f with
  | One | _ @ Agent _ => true
  | a ⊗ b => allocation a && allocation b
  | _ => false
  end.

Definition same_agent (a b : agent) : bool :=
  match a, b with
  | Agent x, Agent y => String.eqb x y
  | _, _ => false
  end.

Fixpoint lookup (x : string) (binding : list (string * agent)) : agent :=
  match binding with
  | [] => Var x
  | (y, a) :: rest => if String.eqb x y then a else lookup x rest
  end.

Fixpoint substitute (binding : list (string * agent)) (f : formula) : formula :=
  match f with
  | r @ Var x => r @ lookup x binding
  | p ⊸ q => substitute binding p ⊸ substitute binding q
  | a ⊗ b => substitute binding a ⊗ substitute binding b
  | a ⊸⊸ b => substitute binding a ⊸⊸ substitute binding b
  | _ => f
  end.

(** No transfer that mentions a variable may get the same place at both ends. *)
Fixpoint allowed (binding : list (string * agent)) (f : formula) : bool :=
  match f with
  | _ @ Agent _ ⊸ _ @ Agent _ => true
  | _ ⊸ _ =>
      match substitute binding f with
      | r @ a ⊸ s @ b => negb (String.eqb r s && same_agent a b)
      | _ => false
      end
  | a ⊗ b | a ⊸⊸ b => allowed binding a && allowed binding b
  | _ => true
  end.

Definition instance (range : list agent) (xs : list string) (agents : list agent) (body : formula) :=
  if Nat.eqb (List.length xs) (List.length agents)
     && forallb (fun a => existsb (same_agent a) range) agents
     && allowed (combine xs agents) body
  then Some (substitute (combine xs agents) body)
  else None.

Section Rules.
  Context {debts : bool} {range : list agent}.
  Reserved Notation "Φ ⊢ φ" (at level 70, no associativity).

  (** The thirteen rules, and one that makes the list of hypotheses a multiset.
      Cut needs [debts], and ∀ ranges over [range]. *)
  Inductive proves : list formula -> formula -> Prop :=
  | Reorder Φ Φ' φ : Permutation Φ Φ' -> Φ ⊢ φ -> Φ' ⊢ φ
  | Ax φ : [φ] ⊢ φ
  | UnitRight : [] ⊢ One
  | UnitLeft Φ φ : Φ ⊢ φ -> One :: Φ ⊢ φ
  | TensorLeft Φ a b φ : a :: b :: Φ ⊢ φ -> a ⊗ b :: Φ ⊢ φ
  | TensorRight Φ Φ' a b : Φ ⊢ a -> Φ' ⊢ b -> Φ ++ Φ' ⊢ a ⊗ b
  | TransferLeft Σ p q : forallb allocation Σ = true -> Σ ⊢ p -> p ⊸ q :: Σ ⊢ q
  | ContractLeft Φ δ δ' σ : allocation σ = true ->
      [δ] ⊢ δ' -> [δ'] ⊢ δ -> δ' :: Φ ⊢ σ -> δ ⊸⊸ δ' :: Φ ⊢ σ
  | Split Φ a b c d σ : allocation σ = true ->
      a ⊗ c ⊸⊸ b ⊗ d :: Φ ⊢ σ -> a ⊸⊸ b :: c ⊸⊸ d :: Φ ⊢ σ
  | Cont Φ a φ : !a :: !a :: Φ ⊢ φ -> !a :: Φ ⊢ φ
  | Weak Φ a φ : Φ ⊢ φ -> !a :: Φ ⊢ φ
  | BangLeft Φ a φ : a :: Φ ⊢ φ -> !a :: Φ ⊢ φ
  | ForallLeft agents θ' Φ xs θ φ : instance range xs agents θ = Some θ' ->
      θ' :: Φ ⊢ φ -> Forall xs θ :: Φ ⊢ φ
  | Cut σ Φ Φ' φ : debts = true -> allocation σ = true ->
      Φ ⊢ σ -> σ :: Φ' ⊢ φ -> Φ ++ Φ' ⊢ φ
  where "Φ ⊢ φ" := (proves Φ φ).
End Rules.
Arguments proves : clear implicits.

(** * Tactics. They only apply the rules, so they need no trust.
    A number is the position of a hypothesis, from 0. *)

Fixpoint bring (n : nat) (Φ : list formula) : list formula :=
  match n, Φ with
  | S m, a :: rest => match bring m rest with b :: others => b :: a :: others | [] => [a] end
  | _, _ => Φ
  end.

Fixpoint gather (positions : list nat) (Φ : list formula) : list formula :=
  match positions with [] => Φ | n :: rest => gather rest (bring n Φ) end.

Lemma bring_reorders : forall n Φ, Permutation (bring n Φ) Φ.
Proof.
  induction n as [|n IH]; destruct Φ as [|a rest]; simpl; auto.
  specialize (IH rest). destruct (bring n rest); eauto using Permutation.
Qed.

Lemma Gather {debts range} : forall positions Φ φ,
  proves debts range (gather positions Φ) φ -> proves debts range Φ φ.
Proof.
  induction positions; simpl; eauto using Reorder, bring_reorders.
Qed.

Ltac front positions := refine (Gather positions _ _ _); lazy beta iota delta [gather bring].
Ltac divide positions rule :=
  front positions;
  lazymatch goal with |- proves _ _ ?Φ _ =>
    let first := eval lazy beta iota delta [firstn List.length] in (firstn (List.length positions) Φ) in
    let second := eval lazy beta iota delta [skipn List.length] in (skipn (List.length positions) Φ) in
    rule first second
  end.

Ltac ax := exact (Ax _).
Ltac unit_right := exact UnitRight.
Ltac unit_left n := front [n]; refine (UnitLeft _ _ _).
Ltac tensor_left n := front [n]; refine (TensorLeft _ _ _ _ _).
Ltac tensor_right positions := divide positions ltac:(fun Φ Φ' => refine (TensorRight Φ Φ' _ _ _ _)).
Ltac transfer_left n := front [n]; refine (TransferLeft _ _ _ _ _); [reflexivity | ].
Ltac contract_left n := front [n]; refine (ContractLeft _ _ _ _ _ _ _ _); [reflexivity | | | ].
Ltac split_contracts positions := front positions; refine (Split _ _ _ _ _ _ _ _); [reflexivity | ].
Ltac cont n := front [n]; refine (Cont _ _ _ _).
Ltac weak n := front [n]; refine (Weak _ _ _ _).
Ltac bang_left n := front [n]; refine (BangLeft _ _ _ _).
Ltac forall_left n agents θ := front [n]; refine (ForallLeft agents θ _ _ _ _ _ _); [reflexivity | ].
Ltac cut_on σ positions :=
  divide positions ltac:(fun Φ Φ' => refine (Cut σ Φ Φ' _ _ _ _ _)); [reflexivity | reflexivity | | ].

(** * The theorems *)
