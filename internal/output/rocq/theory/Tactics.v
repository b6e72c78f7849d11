From Quid Require Export Logic.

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
Ltac choice_left_1 n := front [n]; refine (ChoiceLeft1 _ _ _ _ _).
Ltac choice_left_2 n := front [n]; refine (ChoiceLeft2 _ _ _ _ _).
Ltac cut_on σ positions :=
  divide positions ltac:(fun Φ Φ' => refine (Cut σ Φ Φ' _ _ _ _ _)); [reflexivity | reflexivity | | ].
Ltac arrange σ := refine (Arrange σ _ _ _ _ _ _); [reflexivity | reflexivity | | ].
