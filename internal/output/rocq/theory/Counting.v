From Quid Require Export Equations.

(** * Lists as multisets. Comparing counts turns a question of order into one of arithmetic. *)

From Coq Require Export Lia.

Definition is (a x : formula) := if same_formula a x then 1 else 0.

Lemma count_nil x : count [] x = 0.
Proof. easy. Qed.

Lemma count_cons a Φ x : count (a :: Φ) x = is a x + count Φ x.
Proof. unfold count, is. cbn [count_occ]. now destruct (same_formula a x). Qed.

Lemma count_app Φ Ψ x : count (Φ ++ Ψ) x = count Φ x + count Ψ x.
Proof. apply count_occ_app. Qed.

Lemma count_repeat a n x : count (repeat a n) x = n * is a x.
Proof. induction n; [easy|]. cbn [repeat]. rewrite count_cons. lia. Qed.

Lemma count_in Φ x : In x Φ <-> count Φ x > 0.
Proof. apply count_occ_In. Qed.

Lemma is_same a : is a a = 1.
Proof. unfold is. now destruct (same_formula a a). Qed.

Notation "Φ ≈ Ψ" := (forall x, count Φ x = count Ψ x) (at level 70, no associativity).

Lemma same_counts Φ Ψ : Permutation Φ Ψ <-> Φ ≈ Ψ.
Proof. apply Permutation_count_occ. Qed.

Lemma same_map f Φ Ψ : Φ ≈ Ψ -> map f Φ ≈ map f Ψ.
Proof. rewrite <- !same_counts. apply Permutation_map. Qed.

Lemma same_in Φ Ψ a : Φ ≈ Ψ -> In a Φ <-> In a Ψ.
Proof. intro E. now rewrite !count_in, E. Qed.

(** Proves that two counts compare as they should, from what the hypotheses say of the counts of x. *)
Ltac counts_of x :=
  repeat match goal with H : forall y : formula, _ = _ |- _ => generalize (H x); clear H
                       | H : forall y : formula, _ <= _ |- _ => generalize (H x); clear H end;
  clear; cbn [all fold_right tokens free asked promised map source target];
  repeat (rewrite ?map_app; cbn [map source target]); repeat rewrite ?count_app, ?count_cons, ?count_nil; lia.
Ltac counts := let x := fresh "x" in intro x; counts_of x.

Lemma take_out a Φ : In a Φ -> exists Ψ, Φ ≈ a :: Ψ.
Proof. intros (l & r & ->)%in_split. exists (l ++ r). counts. Qed.

Lemma take_all Φ : forall Ψ, (forall x, count Φ x <= count Ψ x) -> exists rest, Ψ ≈ Φ ++ rest.
Proof.
  induction Φ as [|a Φ IH]; intros Ψ H; [now exists Ψ|].
  destruct (take_out a Ψ) as [Ψ' E]. { apply count_in. specialize (H a). rewrite count_cons, is_same in H. lia. }
  destruct (IH Ψ') as [rest R]; [counts|]. exists rest. counts.
Qed.

Lemma reorder {debts range} Φ Ψ φ : proves debts range Φ φ -> Φ ≈ Ψ -> proves debts range Ψ φ.
Proof. intros H E. eapply Reorder; [|exact H]. now apply same_counts. Qed.
