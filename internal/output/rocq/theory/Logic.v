(* Version 9 calls the library Stdlib, and still takes the name that version 8 knows. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Export Bool List Permutation String.
Export ListNotations.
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
| Forall (variables : list string) (body : formula)
| Choice (a b : formula).

Notation "r @ a" := (At r a) (at level 20, no associativity).
Notation "! a" := (Bang a) (at level 25, right associativity).
Infix "⊸" := Transfer (at level 30, no associativity).
Infix "⊗" := Tensor (at level 41, right associativity).
Infix "⊸⊸" := Contract (at level 45, no associativity).
Infix "&" := Choice (at level 47, right associativity).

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

(** An inner ∀ hides the variables that it binds again. *)
Definition hide (xs : list string) (binding : list (string * agent)) :=
  filter (fun pair => negb (existsb (String.eqb (fst pair)) xs)) binding.

Fixpoint substitute (binding : list (string * agent)) (f : formula) : formula :=
  match f with
  | r @ Var x => r @ lookup x binding
  | p ⊸ q => substitute binding p ⊸ substitute binding q
  | a ⊗ b => substitute binding a ⊗ substitute binding b
  | a ⊸⊸ b => substitute binding a ⊸⊸ substitute binding b
  | a & b => substitute binding a & substitute binding b
  | Forall xs θ => Forall xs (substitute (hide xs binding) θ)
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
  | a ⊗ b | a ⊸⊸ b | a & b => allowed binding a && allowed binding b
  | Forall xs θ => allowed (hide xs binding) θ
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

  (** The thirteen rules, &-left for each side, Arrange, and one that makes the list of hypotheses a multiset.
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
  | ChoiceLeft1 Φ a b φ : a :: Φ ⊢ φ -> a & b :: Φ ⊢ φ
  | ChoiceLeft2 Φ a b φ : b :: Φ ⊢ φ -> a & b :: Φ ⊢ φ
  | Arrange σ' Φ σ : allocation σ' = true -> allocation σ = true ->
      Φ ⊢ σ' -> [σ'] ⊢ σ -> Φ ⊢ σ
  where "Φ ⊢ φ" := (proves Φ φ).
End Rules.
Arguments proves : clear implicits.
