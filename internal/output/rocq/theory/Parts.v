From Quid Require Export Terms Sums Yields.

(** * The parts of a term, each with its number of copies *)

(** The factors that are still to be opened: each !, & and ∀. *)
Fixpoint unopened (f : formula) : list formula :=
  match f with a ⊗ b => unopened a ++ unopened b | _ => if basic f then [] else [f] end.

Section Parts.
  Local Open Scope Z_scope.

  Fixpoint gathered (leaf : term -> list (term * Z)) (t : term) : list (term * Z) :=
    match t with
    | TOne | TPower _ N0 => []
    | TTensor a b => gathered leaf a ++ gathered leaf b
    | TPower a (Npos n) => scaled (Zpos n) (gathered leaf a)
    | _ => leaf t
    end.

  Definition token_counts := gathered (fun t => match t with TAt _ _ => [(t, 1)] | _ => [] end).
  Definition free_counts := gathered (fun t => match t with TTransfer _ _ => [(t, 1)] | _ => [] end).
  Definition asked_counts := gathered (fun t => match t with TContract δ _ => free_counts δ | _ => [] end).
  Definition promised_counts := gathered (fun t => match t with TContract _ δ => free_counts δ | _ => [] end).
  Definition unopened_counts := gathered (fun t => match t with TBang _ | TChoice _ _ | TForall _ _ => [(t, 1)] | _ => [] end).

  Definition written (c : list (term * Z)) : list formula := map meaning (map fst c).

  (** c counts the elements of l. *)
  Definition counted (l : list formula) (c : list (term * Z)) : Prop :=
    (forall v, sum v l = dot (fun t => v (meaning t)) c) /\ forall f, In f l <-> In f (written c).

  Lemma counted_app l c m d : counted l c -> counted m d -> counted (l ++ m) (c ++ d).
  Proof.
    unfold counted, written. intros [S I] [S' I'].
    split; intro; [now rewrite sum_app, dot_app, S, S' | now rewrite !map_app, !in_app_iff, I, I'].
  Qed.

  Lemma gathered_counted h leaf : h One = [] -> (forall a b, h (a ⊗ b) = h a ++ h b) ->
    (forall t, match t with TOne | TTensor _ _ | TPower _ _ => True | _ => counted (h (meaning t)) (leaf t) end) ->
    forall t, counted (h (meaning t)) (gathered leaf t).
  Proof.
    intros unit tensor leaves t. induction t as [| | | | | | | |a [S I] [|n]];
      try match goal with |- counted _ (gathered _ ?t) => exact (leaves t) end; cbn [meaning gathered].
    - now rewrite unit.
    - rewrite tensor. now apply counted_app.
    - cbn. now rewrite unit.
    - unfold power, counted, written in *. rewrite scaled_same. destruct (N.to_nat (N.pos n)) as [|m] eqn:E; [lia|].
      replace (Z.pos n) with (Z.of_nat m + 1) by lia. clear E. split; intro; rewrite ?dot_scaled, <- ?S, <- ?I.
      + induction m; [cbn [copies]; lia|]. rewrite copies_more, tensor, sum_app by easy. lia.
      + induction m; [easy|]. rewrite copies_more, tensor, in_app_iff by easy. tauto.
  Qed.

  Ltac leaf_by_leaf := apply gathered_counted; try easy; intros []; try easy;
    (split; [cbn [sum dot meaning tokens free unopened basic]; lia | easy]).

  Lemma tokens_counted t : counted (tokens (meaning t)) (token_counts t).
  Proof. leaf_by_leaf. Qed.

  Lemma free_counted t : counted (free (meaning t)) (free_counts t).
  Proof. leaf_by_leaf. Qed.

  Lemma unopened_counted t : counted (unopened (meaning t)) (unopened_counts t).
  Proof. leaf_by_leaf. Qed.

  Lemma asked_counted t : counted (asked (meaning t)) (asked_counts t).
  Proof. apply gathered_counted; try easy. intros []; try easy. apply free_counted. Qed.

  Lemma promised_counted t : counted (promised (meaning t)) (promised_counts t).
  Proof. apply gathered_counted; try easy. intros []; try easy. apply free_counted. Qed.

  Definition indicator (p f : formula) : Z := Z.of_nat (is f p).

  Lemma sum_indicator p l : sum (indicator p) l = Z.of_nat (count l p).
  Proof. induction l; [easy|]. cbn [sum]. rewrite count_cons. unfold indicator at 1. lia. Qed.

  Lemma sum_same v l m : l ≈ m -> sum v l = sum v m.
  Proof. intro. now apply sum_reordered, same_counts. Qed.
End Parts.

Definition all_terms : list term -> term := fold_right TTensor TOne.

Lemma all_terms_means l : meaning (all_terms l) = all (map meaning l).
Proof. induction l; cbn; now f_equal. Qed.

(** [hypothesis] and [transfers], without writing a power out. *)
Fixpoint is_transfers (bound : list string) (t : term) : bool :=
  match t with
  | TOne | TTransfer _ _ => transfers bound (meaning t)
  | TTensor a b => is_transfers bound a && is_transfers bound b
  | TPower a _ => is_transfers bound a
  | _ => false
  end.

Fixpoint is_hypothesis (bound : list string) (t : term) : bool :=
  match t with
  | TOne | TAt _ _ | TTransfer _ _ => hypothesis bound (meaning t)
  | TContract a b => is_transfers bound a && is_transfers bound b
  | TTensor a b | TChoice a b => is_hypothesis bound a && is_hypothesis bound b
  | TBang a => is_hypothesis [] a
  | TForall xs a => is_hypothesis (xs ++ bound) a
  | TPower a _ => is_hypothesis bound a
  end.

Lemma is_transfers_sound bound t : is_transfers bound t = true -> transfers bound (meaning t) = true.
Proof.
  induction t; try easy; cbn; [rewrite !andb_true_iff; tauto|].
  intro. apply (copies_keep (fun f => transfers bound f = true)); auto. intros b B. cbn. now rewrite IHt, B.
Qed.

Lemma is_hypothesis_sound t : forall bound, is_hypothesis bound t = true -> hypothesis bound (meaning t) = true.
Proof.
  induction t; intro bound; try easy; cbn; rewrite ?andb_true_iff; try (intuition auto using is_transfers_sound; fail).
  intro. apply (copies_keep (fun f => hypothesis bound f = true)); auto. intros b B. cbn. now rewrite IHt, B.
Qed.

Lemma are_hypotheses l : forallb (is_hypothesis []) l = true -> forallb (hypothesis []) (map meaning l) = true.
Proof. induction l; cbn; rewrite ?andb_true_iff; intuition auto using is_hypothesis_sound. Qed.
